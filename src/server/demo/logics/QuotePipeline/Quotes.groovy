// The quotes of the period, each with its stage, its total in euros and the hours that its approval took.
def stageOf = { quote ->
    if (quote.quoteStatus != 'DRAFT') {
        return [OFFER: 'Offered', DEAL: 'Won', LOST: 'Lost'][quote.quoteStatus]
    }
    [SUBMITTED: 'Waiting for approval', DENIED: 'Denied'][quote.workflowStatus] ?: 'Draft'
}
def millisOf = { moment -> api.parseDate("yyyy-MM-dd'T'HH:mm:ss", moment as String).getTime() }
def hoursOf = { quote ->
    def isDecided = quote.workflowStatus in ['APPROVED', 'DENIED'] && quote.submitDate && quote.decisionDate
    isDecided ? (millisOf(quote.decisionDate) - millisOf(quote.submitDate)) / 3600000 : null
}
def eurosOf = { quote ->
    def rate = api.vLookup('ExchangeRates', quote.currency ?: 'EUR')
    if (!rate) {
        api.throwException("There is no exchange rate for ${quote.currency}.")
    }
    ((quote.total ?: 0) / rate).setScale(0, RoundingMode.HALF_UP)
}

def since = (api.targetDate() - ((input.Days ?: 90) as Integer)).format('yyyy-MM-dd')
return api.stream('Q', '-targetDate', Filter.greaterOrEqual('targetDate', since))
    .withCloseable { quotes -> quotes.collect { it } }
    .findAll { stageOf(it) }
    .collect { [quote: it, stage: stageOf(it), euros: eurosOf(it), hours: hoursOf(it)] }
