def series = api.newChartBuilder()
    .newWaterfall()
    .addSeries()
        .setDatamart('DM.Sales')
        .setFilter(libs.SalesAnalysis.Scope.period())
        .getAggregation().withPercent().back()

def pricePoints = ['ListPrice', 'Revenue', 'PocketPrice', 'PocketMargin']
def steps = [
    'ListPrice', 'VolumeDiscount', 'SpecialDiscount', 'Revenue',
    'Rebate', 'CashDiscount', 'Freight', 'PocketPrice', 'Cost', 'PocketMargin',
]
for (field in steps) {
    series.addWaterfallColumn(field in pricePoints ? WaterfallColumnType.RESULT : WaterfallColumnType.SUBTRACT, field)
}
return series.back().build()
