api.vLookup('QuantityBreaks', input.Quantity) ?: 0
