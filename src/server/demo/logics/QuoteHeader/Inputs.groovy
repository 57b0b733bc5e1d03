if (!quoteProcessor.isPrePhase()) {
    return
}
def factory = api.inputBuilderFactory()
def currencies = api.findLookupTableValues('ExchangeRates', 'name').collect { it.name }

quoteProcessor.addOrUpdateInput(factory.createCustomerEntry('Customer').setRequired(true).buildMap())
quoteProcessor.addOrUpdateInput(factory.createOptionEntry('Currency')
    .setOptions(currencies)
    .setValue(api.customer('Currency') ?: 'EUR')
    .buildMap())
quoteProcessor.addOrUpdateInput(factory.createOptionEntry('PaymentTerms')
    .setLabel('Payment terms')
    .setOptions(['In advance', '30 days', '60 days', '90 days'])
    .setValue(api.customer('PaymentTerms') ?: '30 days')
    .buildMap())
