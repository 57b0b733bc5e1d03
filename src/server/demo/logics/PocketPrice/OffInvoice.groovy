def totals = out.Totals
return totals.ListPrice ? (totals.Revenue - totals.PocketPrice) / totals.ListPrice : null
