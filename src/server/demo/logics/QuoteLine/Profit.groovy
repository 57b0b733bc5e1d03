out.Cost == null || out.Total == null ? null : out.Total - out.Cost * input.Quantity
