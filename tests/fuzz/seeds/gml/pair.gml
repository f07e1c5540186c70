Creator "seed"
graph [
  directed 1
  # note
  node [ id 1 graphics [ x 0.5 ] ]
  node [ id "b" ]
  edge [ source 1 target "b" weight 2 ]
]
