def figures = out.Figures
def reasons = []
if (figures.euros > 25000) {
    reasons << 'The total is above €25,000.'
}
if (figures.margin < 0.15) {
    reasons << 'The margin is under 15%.'
}

if (reasons) {
    workflow.withSelectStepOnDeny(true)
        .addApprovalStep('Commercial director')
        .withUserGroupApprovers('Directors')
        .withReasons(reasons)
}
