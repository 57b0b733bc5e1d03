// Adds the 50 groups that lost most against last year's margin percentage, to a matrix whose one
// column is for their names.
def addTo(matrix, String keyField, String nameField) {
    def scope = libs.SalesAnalysis.Scope
    def read = { filter -> scope.sums([keyField, nameField].unique(), ['Revenue', 'PocketMargin'], filter) }
    def marginOf = { row -> scope.share(row?.PocketMargin, row?.Revenue) }
    def before = read(scope.yearBefore()).collectEntries { [(it[keyField]): marginOf(it)] }

    def rows = read(scope.period()).collect { row ->
        def earlier = before[row[keyField]]
        def effect = earlier == null ? null : row.PocketMargin - earlier * row.Revenue
        [sums: row, earlier: earlier, effect: effect]
    }
    ['Revenue', 'Margin', 'Year before', 'Effect'].each { matrix.addColumn(it) }
    matrix.withColumnFormats([
        'Revenue'    : FieldFormatType.INTEGER,
        'Margin'     : FieldFormatType.PERCENT,
        'Year before': FieldFormatType.PERCENT,
        'Effect'     : FieldFormatType.INTEGER,
    ])
    rows.sort { it.effect ?: 0 }.take(50).each {
        def name = scope.linkToInvoices(matrix, it.sums[nameField] ?: 'None', keyField, it.sums[keyField])
        matrix.addRow([name, scope.whole(it.sums.Revenue), marginOf(it.sums), it.earlier, scope.whole(it.effect)])
    }
    return matrix
}
