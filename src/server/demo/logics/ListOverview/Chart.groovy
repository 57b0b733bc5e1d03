def change = api.local.change
def bands = [
    'Lower'   : Filter.lessThan(change, 0),
    'Same'    : Filter.equal(change, 0),
    'Up to 3%': Filter.and(Filter.greaterThan(change, 0), Filter.lessOrEqual(change, 0.03)),
    '3 to 5%' : Filter.and(Filter.greaterThan(change, 0.03), Filter.lessOrEqual(change, 0.05)),
    'Over 5%' : Filter.greaterThan(change, 0.05),
]
def points = bands.collect { name, filter -> [name: name, y: api.local.count.call(filter)] }

def chart = [
    chart : [type: 'column'],
    title : [text: 'Items by price change'],
    legend: [enabled: false],
    xAxis : [type: 'category'],
    series: [[name: 'Items', data: points, dataLabels: [enabled: true]]],
]
api.setPricelistCalculationChart(points.any { it.y > 0 } ? chart : null, api.local.listId)
return null
