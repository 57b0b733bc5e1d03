def now = out.Totals.now.revenue ?: 0
def before = out.Totals.before.revenue
return before ? now / before - 1 : null
