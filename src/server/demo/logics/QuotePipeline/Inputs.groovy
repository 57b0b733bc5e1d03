if (api.isInputGenerationExecution()) {
    api.inputBuilderFactory().createOptionEntry('Days')
        .setLabel('Quotes of')
        .setOptions(['30', '90', '365'])
        .setLabels(['30': 'The last 30 days', '90': 'The last 90 days', '365': 'The last year'])
        .setValue('90')
        .setRequired(true)
        .getInput()
    api.abortCalculation()
}
