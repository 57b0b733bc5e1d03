return out.Totals.now.share
