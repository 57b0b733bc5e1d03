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

if (reasons) {
    workflow.addApprovalStep('Pricing manager')
        .withUserGroupApprovers('PricingManagers')
        .withReasons(reasons)
}
