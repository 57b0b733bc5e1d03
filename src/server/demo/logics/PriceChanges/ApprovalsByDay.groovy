def counts = api.local.approved.countBy { it.activePriceDate.substring(0, 10) }
def points = counts
    .collect { day, count -> [api.parseDate('yyyy-MM-dd', day).getTime(), count] }
    .sort { it[0] }

return api.buildHighchart([
    chart : [type: 'column'],
    legend: [enabled: false],
    xAxis : [type: 'datetime', min: api.local.since, max: api.targetDate().getTime()],
    yAxis : [allowDecimals: false],
    series: [[name: 'Prices approved', data: points, pointRange: 24 * 3600 * 1000]],
])
