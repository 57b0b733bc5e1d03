if (api.isInputGenerationExecution()) {
    def factory = api.inputBuilderFactory()
    factory.createIntegerUserEntry('Quantity').setRequired(true).setValue(1).setFrom(1).getInput()
    factory.createUserEntry('Discount')
        .setLabel('Extra discount')
        .setFormatType('PERCENT')
        .setFrom(0)
        .setTo(1)
        .getInput()
    api.abortCalculation()
}
