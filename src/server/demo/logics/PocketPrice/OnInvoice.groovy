def totals = out.Totals
return totals.ListPrice ? 1 - totals.Revenue / totals.ListPrice : null
