// A small move that follows the cost needs nobody's approval.
def change = pricegriditem.priceChangePct
def reasons = []
if (pricegriditem.activePrice == null) {
    reasons << 'This is the first price of the product in this grid.'
}
if (pricegriditem.manualResultPrice != null) {
    reasons << 'The price was entered by hand.'
}
if (change != null && change.abs() > 0.03) {
    reasons << 'The price moves by more than 3%.'
}

if (reasons) {
    workflow.addApprovalStep('Pricing manager')
        .withUserGroupApprovers('PricingManagers')
        .withReasons(*reasons)
}
