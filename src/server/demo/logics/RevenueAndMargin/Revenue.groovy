return out.Totals.now.revenue
