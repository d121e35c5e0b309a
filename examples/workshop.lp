\ How many tables and chairs to build, and how much wood to buy beyond the stock of 40.
Maximize
 profit: 70 tables + 31 chairs - 2.5 bought
Subject To
 wood:  7 tables + 3 chairs - bought <= 40
 hours: 5 tables + 2.5 chairs <= 43
 sets:  chairs - 2 tables >= 0
Bounds
 bought <= 12.5
General
 tables chairs
End
