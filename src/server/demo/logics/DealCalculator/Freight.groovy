def terms = api.vLookup('Freight', ['Charge', 'FreeFrom'], input.Delivery?.Region ?: 'Europe')
if (input.Delivery?.Express) {
    return terms.Charge * 3
}
return out.NetPrice * input.Quantity >= terms.FreeFrom ? 0 : terms.Charge
