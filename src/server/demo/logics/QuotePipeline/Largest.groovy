def matrix = api.newMatrix('Quote', 'Name', 'Customer', 'Stage', 'Total in EUR', 'Hours to decide', 'Lost for')
    .withColumnFormats(['Total in EUR': FieldFormatType.INTEGER, 'Hours to decide': FieldFormatType.INTEGER])
out.Quotes.toSorted { -it.euros }.take(100).each {
    def quote = it.quote
    def link = matrix.linkCell(quote.uniqueName, AppPages.QC_DETAIL_PAGE, quote.typedId)
    matrix.addRow([link, quote.label, quote.customerName, it.stage, it.euros, it.hours, quote.lostReason])
}
return matrix
