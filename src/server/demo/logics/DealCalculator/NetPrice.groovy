(out.ListPrice * (1 - out.Agreed - out.Volume)).setScale(2, RoundingMode.HALF_UP)
