if (api.isInputGenerationExecution()) {
    libs.SalesAnalysis.Scope.askForInputs()
    api.abortCalculation()
}
