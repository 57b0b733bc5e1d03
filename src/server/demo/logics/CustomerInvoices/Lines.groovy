def context = api.getDatamartContext()
def query = context.newQuery(context.getDatamart('Sales'), false)
    .where(libs.SalesAnalysis.Scope.period(), Filter.equal('CustomerId', input.Customer))
    .orderBy('SpecialDiscount DESC')
    .setMaxRows(50)
def columns = [
    'Invoice': 'InvoiceNo', 'Date': 'InvoiceDate', 'Product': 'ProductName', 'Pieces': 'Quantity',
    'List price': 'ListPrice', 'Discount': 'LineDiscount', 'Revenue': 'Revenue', 'Pocket margin': 'PocketMargin',
]
columns.each { heading, field -> query.select(field, field) }

def matrix = api.newMatrix(columns.keySet().toList()).withColumnFormats([
    'Date'         : FieldFormatType.DATE,
    'Pieces'       : FieldFormatType.INTEGER,
    'List price'   : FieldFormatType.MONEY_EUR,
    'Discount'     : FieldFormatType.PERCENT,
    'Revenue'      : FieldFormatType.MONEY_EUR,
    'Pocket margin': FieldFormatType.MONEY_EUR,
])
def cents = { amount -> amount?.setScale(2, RoundingMode.HALF_UP) }
for (line in context.executeQuery(query).getData()) {
    def invoice = libs.SalesAnalysis.Scope.linkToInvoices(matrix, line.InvoiceNo, 'InvoiceNo', line.InvoiceNo)
    matrix.addRow([
        invoice, line.InvoiceDate, line.ProductName, line.Quantity,
        cents(line.ListPrice), line.LineDiscount, cents(line.Revenue), cents(line.PocketMargin),
    ])
}
return matrix
