// What the sales dashboards look at: whole months, and optionally one region and one product group.

def askForInputs() {
    api.inputBuilderFactory().createOptionEntry('Months')
        .setLabel('Period')
        .setOptions(['3', '6', '12'])
        .setLabels(['3': 'Last 3 full months', '6': 'Last 6 full months', '12': 'Last 12 full months'])
        .setValue('12')
        .setRequired(true)
        .getInput()
    def context = api.getDatamartContext()
    def sales = context.getDatamart('Sales')
    context.dimFilterEntry('Region', sales.getColumn('Region'))
    context.dimFilterEntry('Product group', sales.getColumn('ProductGroup'))
}

// As the datamart writes it, such as 2031-M07.
def month(monthsAgo) {
    def calendar = api.calendar()
    calendar.setTime(api.targetDate())
    calendar.set(Calendar.DAY_OF_MONTH, 1)
    calendar.add(Calendar.MONTH, -monthsAgo)
    return calendar.getTime().format("yyyy-'M'MM")
}

// Filtering by month, and not by day, lets a query read the datamart's rollups.
def months(oldest, newest) {
    def filters = [
        Filter.greaterOrEqual('InvoiceDateMonth', month(oldest)),
        Filter.lessOrEqual('InvoiceDateMonth', month(newest)),
    ]
    if (input.Region) {
        filters << Filter.equal('Region', input.Region)
    }
    if (input['Product group']) {
        filters << Filter.equal('ProductGroup', input['Product group'])
    }
    return Filter.and(*filters)
}

def period() {
    return months((input.Months ?: 12) as Integer, 1)
}

def yearBefore() {
    return months(((input.Months ?: 12) as Integer) + 12, 13)
}

def twoYears() {
    return months(24, 1)
}

// One row for each group, with the sum of each field, in euros.
def sums(List groups, List fields, filter) {
    def context = api.getDatamartContext()
    def query = context.newQuery(context.getDatamart('Sales'))
    groups.each { query.select(it, it) }
    fields.each { query.select("SUM(${it})", it) }
    return context.executeQuery(query.where(filter)).getData().collect { it }
}

def share(part, whole) {
    return part == null || !whole ? null : part / whole
}

def whole(amount) {
    return (amount as BigDecimal)?.setScale(0, RoundingMode.HALF_UP)
}

def linkToInvoices(matrix, text, field, value) {
    def filter = Filter.and(period(), Filter.equal(field, value))
    def figures = ['Revenue', 'DiscountPercent', 'PocketMargin']
    def rows = [datamart: 'Sales', filter: filter, figures: figures, sort: 'PocketMargin']
    return matrix.linkCell(text, AppPages.PA_ROWS_PAGE, rows)
}
