def changed = api.local.changed
def groupOf = api.stream('P', 'sku', ['sku', 'attribute1'], Filter.in('sku', changed.collect { it.sku }))
    .withCloseable { rows -> rows.collect { it } }
    .collectEntries { [(it.sku): it.attribute1] }

def points = changed
    .groupBy { groupOf[it.sku] ?: 'No group' }
    .collect { group, items ->
        def average = items.sum { it.priceChangePct_ActivePrev } / items.size()
        [name: group, y: (average * 100).setScale(2, RoundingMode.HALF_UP)]
    }
    .sort { -it.y }

return api.buildHighchart([
    chart : [type: 'bar'],
    legend: [enabled: false],
    xAxis : [type: 'category'],
    yAxis : [labels: [format: '{value}%'], minPadding: 0.2, maxPadding: 0.2],
    series: [[
        name      : 'Average change',
        data      : points,
        dataLabels: [enabled: true, format: '{y:.1f}%'],
        tooltip   : [valueSuffix: '%'],
    ]],
])
