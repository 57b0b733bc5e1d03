if (api.isInputGenerationExecution()) {
    def factory = api.inputBuilderFactory()
    factory.createProductEntry('Product').setRequired(true).setValue('PU-1001').getInput()
    factory.createIntegerUserEntry('Quantity').setRequired(true).setValue(10).setFrom(1).getInput()
    factory.createCustomerEntry('Customer').setPlaceholderText('No agreed discount').getInput()
    factory.createConfiguratorInputBuilder('Delivery', 'Delivery', false).getInput()
    api.abortCalculation()
}
