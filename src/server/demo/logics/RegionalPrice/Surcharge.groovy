return api.vLookup('RegionalUplifts', api.getSecondaryKey())
