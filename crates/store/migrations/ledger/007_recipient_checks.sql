-- A row with a value here is never released: 'due' until the chain has shown that its recipient is
-- no contract, and 'contract' if it has shown otherwise.
ALTER TABLE payments ADD COLUMN recipient_check TEXT;

CREATE INDEX payments_unchecked ON payments (batch, state) WHERE recipient_check IS NOT NULL;
