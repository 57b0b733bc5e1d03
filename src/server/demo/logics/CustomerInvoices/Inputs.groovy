if (api.isInputGenerationExecution()) {
    api.inputBuilderFactory().createCustomerEntry('Customer').setRequired(true).getInput()
    libs.SalesAnalysis.Scope.askForInputs()
    api.abortCalculation()
}
