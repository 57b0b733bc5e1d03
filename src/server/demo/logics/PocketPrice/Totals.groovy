def scope = libs.SalesAnalysis.Scope
return scope.sums([], ['ListPrice', 'Revenue', 'PocketPrice'], scope.period()).first()
