\ One week in a bicycle workshop: how many of each kind to build for the largest margin.
\ The first three rows are hours in each shop; the last is what a dealer has ordered.
Maximize
 margin: 120 city + 200 touring + 340 cargo
Subject To
 welding: 2 city + 3 touring + 6 cargo <= 440
 assembly: 3 city + 4 touring + 5 cargo <= 510
 painting: city + touring + 2 cargo <= 200
 dealer_order: city >= 40
End
