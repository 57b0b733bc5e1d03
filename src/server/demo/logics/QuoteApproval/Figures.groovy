def resultOf = { name -> quote.outputs.find { it.resultName == name }?.result }
def currency = quote.inputs.find { it.name == 'Currency' }?.value ?: 'EUR'

// The limits are in euros, so the total is converted before it is compared.
return [
    euros    : (resultOf('Total') ?: 0) / api.vLookup('ExchangeRates', currency),
    discount : resultOf('Discount') ?: 0,
    margin   : resultOf('Margin') ?: 0,
    belowCost: quote.lineItems.count { line -> !line.folder && line.outputs.any { it.alertType == 'RED' } },
]
