// The amounts are already added up. Percentages cannot be, so they are worked out from the sums.
if (!quoteProcessor.isPostPhase()) {
    return
}

def resultOf = { part, name -> part.outputs.find { it.resultName == name }?.result }
def share = { amount, whole ->
    amount == null || !whole ? null : (amount / whole).setScale(4, RoundingMode.HALF_UP)
}
def percentage = { name, label, value ->
    [resultName: name, resultLabel: label, result: value, formatType: 'PERCENT']
}
def marginOf = { part ->
    percentage('Margin', 'Margin', share(resultOf(part, 'Profit'), resultOf(part, 'Total')))
}

def quote = quoteProcessor.quoteView
for (folder in quote.lineItems.findAll { it.folder }) {
    quoteProcessor.addOrUpdateOutput(folder.lineId, marginOf(folder))
}

def total = resultOf(quote, 'Total')
if (total == null) {
    return
}
def margin = marginOf(quote)
if (margin.result != null && margin.result < 0.15) {
    margin += [alertType: margin.result < 0 ? 'RED' : 'YELLOW', alertMessage: 'The margin is under 15%.']
}
def concession = resultOf(quote, 'Concession') ?: 0
quoteProcessor.addOrUpdateOutput(margin)
quoteProcessor.addOrUpdateOutput(percentage('Discount', 'Extra discount', share(concession, total + concession)))
