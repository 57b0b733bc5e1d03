def scope = libs.SalesAnalysis.Scope
def totalsIn = { filter ->
    def row = scope.sums([], ['Revenue', 'PocketMargin'], filter).first()
    [revenue: row.Revenue, share: scope.share(row.PocketMargin, row.Revenue)]
}
return [now: totalsIn(scope.period()), before: totalsIn(scope.yearBefore())]
