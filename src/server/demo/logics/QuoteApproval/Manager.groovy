def figures = out.Figures
def reasons = []
if (figures.euros > 5000) {
    reasons << 'The total is above €5,000.'
}
if (figures.discount > 0.05) {
    reasons << "The extra discount is ${api.formatNumber('0.#', figures.discount * 100)}%, above 5%."
}
if (figures.belowCost > 0) {
    reasons << (figures.belowCost == 1 ? 'One line is below cost.' : "${figures.belowCost} lines are below cost.")
}

if (!reasons) {
    return
}

// An approval stands while the figures stay the same, unless the denial went back to this step.
def earlier = api.findPreviousWorkflowInfo(quote.typedId, 'DENIED', 'WITHDRAWN')
def before = api.findPreviousApprovableState(quote.typedId, 'DENIED', 'WITHDRAWN')
def step = earlier?.steps?.find { it.uniqueName == 'Pricing manager' }
def figuresOf = { state -> state.outputs.collect { (it.result as BigDecimal)?.stripTrailingZeros() } }
def stands = (step?.approved || step?.alreadySatisfied) &&
    earlier.selectedStepOnDeny != 'Pricing manager' &&
    before.customerId == quote.customerId &&
    before.currency == quote.currency &&
    figuresOf(before) == figuresOf(quote)

workflow.addApprovalStep('Pricing manager')
    .withUserGroupApprovers('PricingManagers')
    .withReasons(reasons)
    .withAlreadySatisfied(stands ? 'Approved with these figures before.' : null)
