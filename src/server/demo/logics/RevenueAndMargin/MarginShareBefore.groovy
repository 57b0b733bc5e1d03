return out.Totals.before.share
