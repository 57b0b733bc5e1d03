def colors = [Won: 'var(--highcharts-positive-color)', Lost: 'var(--highcharts-negative-color)']
def points = ['Draft', 'Denied', 'Waiting for approval', 'Offered', 'Won', 'Lost'].collect { stage ->
    def quotes = out.Quotes.findAll { it.stage == stage }
    [name: "${stage} (${quotes.size()})", y: quotes.sum { it.euros } ?: 0, color: colors[stage]]
}
return api.buildHighchart([
    chart : [type: 'bar'],
    legend: [enabled: false],
    xAxis : [type: 'category'],
    yAxis : [title: [text: 'EUR'], maxPadding: 0.15],
    series: [[name: 'EUR', data: points, dataLabels: [enabled: true, format: '{y:,.0f}']]],
])
