def gridNames = api.local.grids.collectEntries { [(it.id): it.label] }
def matrix = api.newMatrix(
    'SKU', 'Product', 'Price grid', 'Currency', 'Price before', 'Active price', 'Change', 'Approved'
).withColumnFormats([
    'Price before': FieldFormatType.MONEY,
    'Active price': FieldFormatType.MONEY,
    'Change'      : FieldFormatType.PERCENT,
    'Approved'    : FieldFormatType.DATETIME,
])

api.local.approved.take(200).each {
    matrix.addRow([
        it.sku, it.label, gridNames[it.priceGridId], it.currency,
        it.previousPrice, it.activePrice, it.priceChangePct_ActivePrev, it.activePriceDate,
    ])
}
return matrix
