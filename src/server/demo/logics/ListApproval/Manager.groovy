workflow.addApprovalStep('Pricing manager')
    .withUserGroupApprovers('PricingManagers')
    .withReasons('Every price list is approved before it counts.')
