return out.Totals.ListPrice
