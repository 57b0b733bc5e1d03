return out.Totals.now.margin
