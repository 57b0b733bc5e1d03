// Above 25,000 the director has to approve too.
def sizeOf = { it.euros > 25000 ? 'Above €25,000' : 'Up to €25,000' }
def decided = out.Quotes.findAll { it.hours != null }.sort { it.euros }.groupBy(sizeOf)
def points = decided.collect { size, quotes ->
    def average = quotes.sum { it.hours } / quotes.size()
    [name: "${size} (${quotes.size()})", y: average.setScale(1, RoundingMode.HALF_UP)]
}
return api.buildHighchart([
    chart : [type: 'column'],
    legend: [enabled: false],
    xAxis : [type: 'category'],
    yAxis : [title: [text: 'Average hours'], maxPadding: 0.15],
    series: [[name: 'Average hours', data: points, dataLabels: [enabled: true]]],
])
