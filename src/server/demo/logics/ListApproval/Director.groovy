def alerts = api.count('PLI', Filter.equal('pricelistId', pricelist.id), Filter.equal('alertType', 'RED'))
if (alerts > 0) {
    workflow.addApprovalStep('Commercial director')
        .withUserGroupApprovers('Directors')
        .withReasons(alerts == 1 ? 'One price has a red alert.' : "${alerts} prices have a red alert.")
}
