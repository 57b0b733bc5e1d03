def reasons = []
if (dcr.largestChangePct != null && dcr.largestChangePct.abs() > 0.1) {
    reasons << 'A value moves by more than 10%.'
}
def deleted = dcr.items.find { it.changeType == 'DELETED' }
if (deleted && dcr.sourceTypeCode == 'P') {
    reasons << "It deletes products, such as ${deleted.label}."
}
if (reasons) {
    workflow.addApprovalStep('Commercial director')
        .withUserGroupApprovers('Directors')
        .withReasons(reasons.join(' '))
}
