def off = { discount -> -(out.ListPrice * discount).setScale(2, RoundingMode.HALF_UP) }
def steps = [
    [name: 'Cost', y: out.Cost, color: '#7b8794'],
    [name: 'Markup', y: out.ListPrice - out.Cost],
    [name: 'List price', isSum: true, color: '#5d7ae6'],
    [name: 'Agreed', y: off(out.Agreed)],
    [name: 'Quantity', y: off(out.Volume)],
]
def rest = out.NetPrice - out.ListPrice - off(out.Agreed) - off(out.Volume)
if (rest != 0) {
    steps << [name: rest.abs() > 0.01 ? 'Manual' : 'Rounding', y: rest]
}
steps << [name: 'Net price', isSum: true, color: '#5d7ae6']

return api.buildHighchart([
    chart : [type: 'waterfall'],
    legend: [enabled: false],
    xAxis : [type: 'category'],
    series: [[
        name      : 'Euros a unit',
        data      : steps,
        upColor   : '#2f9e63',
        color     : '#d9534a',
        dataLabels: [enabled: true, inside: false, format: '{y:,.2f}'],
    ]],
])
