workflow.addApprovalStep('Pricing manager')
    .withUserGroupApprovers('PricingManagers')
    .withReasons('Prices are worked out from this data.')
