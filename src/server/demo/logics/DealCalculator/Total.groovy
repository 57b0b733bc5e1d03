out.NetPrice * input.Quantity + out.Freight
