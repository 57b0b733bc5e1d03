if (api.isInputGenerationExecution()) {
    api.abortCalculation()
}
