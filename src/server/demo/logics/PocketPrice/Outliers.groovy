def matrix = api.newMatrix('ID', 'Customer', 'Class', 'Region', 'Discount', 'Usual', 'Excess').withColumnFormats([
    Discount: FieldFormatType.PERCENT,
    Usual   : FieldFormatType.PERCENT,
    Excess  : FieldFormatType.INTEGER,
])
out.Outlying.each {
    def customer = it.sums
    matrix.addRow([
        customer.CustomerId, customer.CustomerName, customer.CustomerClass, customer.Region,
        it.discount, it.usual, libs.SalesAnalysis.Scope.whole(it.excess),
    ])
}
matrix.onRowSelection()
    .triggerEvent(api.dashboardWideEvent('CustomerChosen'))
    .withColValueAsEventDataAttr('ID', 'id')
return matrix
