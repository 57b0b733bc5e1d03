// Splits the change in a figure since the year before into its causes. The steps add up exactly.

// The products that were sold in both periods, each as [before, now], and those that were not.
def products() {
    def scope = libs.SalesAnalysis.Scope
    def fields = ['Quantity', 'Revenue', 'PocketPrice', 'Cost', 'PocketMargin']
    def read = { filter ->
        scope.sums(['ProductGroup', 'ProductId'], fields, filter).collectEntries { [(it.ProductId): it] }
    }
    def before = read(scope.yearBefore())
    def now = read(scope.period())
    def inBoth = { sku -> before[sku]?.Quantity && now[sku]?.Quantity }
    return [
        pairs : now.keySet().findAll(inBoth).collect { [before: before[it], now: now[it]] },
        before: before.values(),
        now   : now.values(),
    ]
}

def total(rows, field) {
    return rows.sum { it[field] ?: 0 } ?: 0
}

// What the pieces that were sold now would have come to at the rates of the year before.
def atOldRates(pairs, field) {
    return pairs.sum { (it.before[field] ?: 0) * it.now.Quantity / it.before.Quantity } ?: 0
}

// The effect of a field's changed amount for one piece.
def rateEffect(pairs, field) {
    return total(pairs*.now, field) - atOldRates(pairs, field)
}

// Volume is more or fewer pieces in each product group. Mix is the shift between its products.
def volumeAndMix(pairs, field) {
    def volume = pairs.groupBy { it.now.ProductGroup }.values().sum { group ->
        def growth = total(group*.now, 'Quantity') / (total(group*.before, 'Quantity') ?: 1) - 1
        total(group*.before, field) * growth
    } ?: 0
    return [Volume: volume, Mix: atOldRates(pairs, field) - total(pairs*.before, field) - volume]
}

def chart(products, field, Map rateEffects) {
    def scope = libs.SalesAnalysis.Scope
    def start = scope.whole(total(products.before, field))
    def end = scope.whole(total(products.now, field))
    def effects = (rateEffects + volumeAndMix(products.pairs, field))
        .collect { name, amount -> [name: name, y: scope.whole(amount)] }
    effects << [name: 'New and lost', y: end - start - effects.sum { it.y }]

    // The steps would be slivers on an axis that began at zero.
    def level = start
    def lowest = ([start] + effects.collect { level += it.y }).min()
    def reach = effects.collect { it.y.abs() }.max()
    def bar = 'var(--highcharts-color-0)'
    return api.buildHighchart([
        chart : [type: 'waterfall'],
        legend: [enabled: false],
        xAxis : [type: 'category', labels: [autoRotationLimit: 40]],
        yAxis : [min: lowest > reach ? lowest - reach : null, maxPadding: 0.1, title: [text: 'EUR']],
        series: [[
            name      : 'EUR',
            data      : [[name: 'Year before', y: start, color: bar]] + effects +
                [[name: 'Now', isSum: true, color: bar]],
            upColor   : 'var(--highcharts-positive-color)',
            color     : 'var(--highcharts-negative-color)',
            dataLabels: [enabled: true, inside: false, format: '{y:,.0f}'],
        ]],
    ])
}
