graph [
  directed 0
  node [ id 0 label "1" pos "[0, 0]" gramp_label "1" ]
  node [ id 1 label "2" pos "[10, 0]" gramp_label "2" ]
  node [ id 2 label "c" pos "[5, 8.5]" gramp_label "&#34;c&#34;" ]
  edge [ source 0 target 1 weight 4 ]
  edge [ source 1 target 2 weight 1 ]
]
