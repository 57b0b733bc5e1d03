def change = pricegriditem.priceChangePct
def reasons = []
if (pricegriditem.Cost != null && pricegriditem.resultPrice < pricegriditem.Cost) {
    reasons << 'The price is below cost.'
}
if (change != null && change.abs() > 0.25) {
    reasons << 'The price moves by more than 25%.'
}

if (reasons) {
    workflow.addApprovalStep('Commercial director')
        .withUserGroupApprovers('Directors')
        .withReasons(*reasons)
}
