return out.Totals.PocketPrice
