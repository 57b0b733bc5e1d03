// An outlier's discount is past the upper fence of its class: the third quartile plus 1.5 times the
// distance between the quartiles.
def scope = libs.SalesAnalysis.Scope
def groups = ['CustomerId', 'CustomerName', 'CustomerClass', 'Region']
def customers = scope.sums(groups, ['ListPrice', 'Revenue'], scope.period())
    .findAll { it.ListPrice }
    .collect { [sums: it, discount: 1 - it.Revenue / it.ListPrice] }

return customers.groupBy { it.sums.CustomerClass }.values().collectMany { peers ->
    def discounts = peers*.discount.sort()
    def quartile = { number -> discounts[((discounts.size() - 1) * number).intdiv(4)] }
    def fence = quartile(3) + 1.5 * (quartile(3) - quartile(1))
    peers.findAll { it.discount > fence }.collect {
        it + [usual: quartile(2), excess: (it.discount - quartile(2)) * it.sums.ListPrice]
    }
}.sort { -it.excess }
