<?xml version="1.0"?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<platform version="4.1">
  <cluster id="field" prefix="agent" suffix="" radical="0-63" speed="1Gf" bw="1GBps" lat="10us"/>
</platform>
